// The largest of the first n elements.
var a:[int]int;

procedure Max(n:int) returns(max:int) requires n>0;
ensures (forall j:int::{a[j]} 0<=j&&j<n==>a[j]<=max); {
var i:int;
max,i:=a[0],1;
while(i<n) invariant i<=n;
invariant (forall j:int::{a[j]} 0<=j&&j<i==>a[j]<=max);
{ if(a[i]>max){max:=a[i];} i:=i+1; }}
