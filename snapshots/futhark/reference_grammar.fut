-- Spellings of the language reference that the compiler does not take.
type tree = Leaf | Node i32 [2]i32

def depth t =
  match t
  case Leaf -> 0
  case Node n _ -> n
  case other: tree -> 1

def half = (.5 + .1e2, [.25f32, .75])
def everything a = (a[::], a[1:2:], f32..(pi))
entry a <=> b = a - b
module sealed = : sig = plain
module pair = \((A: sig) (B: sig)) -> A

module triple =
  \((First: signature) (Second: signature) (Third: signature)) -> First
