function Bits(x: bv32): bv32 {
  (x << 2 | x >> 3)
  & 0xFF_FF
  ^ (x as int % 7) as bv32
}

function Mean(s: seq<real>): real {
  var n := |s|;
  assert n > 0;
  Bounded(s);
  if n == 0 then 0.
  else if n == 1 then s[0] * .5
  else Total(s[1..n-1]) / n as real
}

function Wrap(n: nat): nat {
  if n < 10 then
    n
  else (
    var rest := n / 10;
    rest + 1
  )
}

function Describe(t: Tree): string {
  match t
  case Leaf => "leaf"
  case Node(l, _, r) =>
    Describe(l)
    + " and then "
    + Describe(r)
}

function Depth(t: Tree): nat {
  1 + match t {
    case Leaf => 0
    case Node(l, _, _) => Depth(l)
  }
}

const nothing := match unit {}
const squares :=
  set n: nat
    | n < 100 && IsInterestingNumber(n)
    :: n * n
const pairs :=
  map key <-
      Keys(firstTable)
      + Keys(secondTable),
    v <- values
    | key !in hidden
    :: key := v
const small :=
  iset{1}
  + multiset{'a', '\n'}
  + multiset([x'])
  + seq<int>(
      3, i requires 0 <= i < 3 => i
    )
  + (set x <- s)
const doubled := Map(
  numbersToBeDoubled,
  (n: int) => n * 2 + OffsetFor(n) + 1
)
const guarded := (n: int)
  reads firstObject, secondObject,
        thirdObject
  requires n > 0 => n
const moved := point.(
  x := point.x + horizontalStep,
  y :=
    point.y
    + verticalStep * numberOfStepsTaken
)
const report := lines.Filter(IsError)
  .Map(Summarise)
  .Join(", ")
  .Trim()
const patched :=
  tableOfAllTheKnownScores[
    playerName :=
      Score(playerName, round)
  ]
const parts := (
  s[..2],
  s[1:2:],
  t.0.1,
  t.0. 1,
  ghost - -1,
  ! !b,
  locals`x,
  a`[0]
)
const negated :=
  !IsAcceptable(
    firstCandidate,
    secondCandidate,
    strict := true
  )
const counted :=
  |Intersection(
    firstCollection, secondCollection
  )|
const located :=
  someArray`[firstCoordinateOfCell,
             secondCoordinateOfCell]
const typed :=
  Collections.Empty<FirstTypeArgument,
                    SecondTypeArgument>()
const made :=
  seq<Pair<FirstTypeArgument,
           SecondTypeArgument>>(0, f)
const bag := multiset{
  firstElementOfTheBag,
  secondElementOfTheBag
}
const bounded :=
  (forall x
     | x in candidates
       && x !in rejectedCandidates
     :: x > 0)
const shown :=
  var first, second :=
    Begin(journey),
    End(journey, withoutDetours);
  first

function Share(part: int, whole: real)
  : int
{
  int((real(part) / whole).Floor)
}
