// Where a key is in a sorted array, or -1.
predicate Sorted(a:array<int>) reads a
{ forall i,j::0<=i<j<a.Length==>a[i]<=a[j] }

method Find(a:array<int>,key:int) returns(at:int)
requires Sorted(a) ensures at<a.Length
ensures at>=0==>a[at]==key ensures at<0==>key !in a[..] {
var low,high:=0,a.Length;
while low<high invariant 0<=low<=high<=a.Length
invariant key !in a[..low]&&key !in a[high..] {
    var middle:=(low+high)/2;
    if a[middle]<key{low:=middle+1;}
    else if key<a[middle]{high:=middle;}
    else{return middle; // any match will do
}}
return -1;}
