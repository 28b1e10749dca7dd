-- From before `def`, when it was a name and `unsafe` a keyword.
let def=0
let (x:i32) +! (y:i32) = x+y
let lookup (xs:[]i32) (i:i32):i32 = unsafe xs[i]
let gather xs is =
  unsafe
  let picked=map (\i->xs[i]) is in
  let count=length picked in
  let total = let doubled=map (*2) picked in reduce (+) def doubled in
  total/count
module type bits = {val ~ :t->t val !:t->t}
let ~(x:u8) = ~ x^255
let flags = map (!)
let lengths = map (\[n](xs:[n]i32)->n)
let grown = loop[n](xs:[n]i32)=[1] while n<8 do xs++xs
entry main xs = gather xs [0]
