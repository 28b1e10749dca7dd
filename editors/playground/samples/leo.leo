// A token whose balances are private.
program token.aleo{
record Token{owner:address,amount:u64,}

transition transfer(sender:Token,receiver:address,
amount:u64)->(Token,Token){
assert(amount<=sender.amount);
let change:Token=Token{owner:sender.owner,
amount:sender.amount-amount};
  let payment:Token=Token{owner:receiver,amount}; // theirs
return (change,payment);}}
