fn tally(scores:[u32;8],limit:u32)->u32{

let total=0u32;const BONUS:u32=2u32;


let(first,_,(low,high)):(u32,u32,(u32,u32))=split(scores);
let judge:address=aleo1qqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqq3ljyzc;
for i:u32 in 0u32 .. 8u32{total+=scores[i];total<<=1u8;}

for _ in first_round_number+skipped_rounds..=last_round_number-cancelled_rounds{}
if total>limit{return limit;}else if total==0u32{}else{total**=2u8;}
if total>lowest_qualifying_score&&total<highest_believable_score&&first!=low&&first!=high&&open{ {total-=1u32;} }
if open{}
assert(total>=lowest_qualifying_score&&total<=highest_believable_score||judge==head_judge_of_the_day);
assert_eq(total,scores[0u32]+scores[1u32]);
return;

}
fn publish(total:u32)->(Receipt,Final){
let one=final{results.set(0u8,total);};
let two=final{let old=results.get(0u8);results.set(0u8,old+total);};
let short=(total,final{log(total);});
return(first,second,Receipt{owner:self.signer,total},final{record_the_result(self.signer,total,first);});
}

fn weigh(){
let total=sum(letters, // in grams
parcels); // in grams too
}
