method Sort(a: array<int>)
  returns (swaps: nat)
{
  var i, j := 0, a.Length - 1;
  ghost var seen: set<int>;
  var (low, Pair(middle, high)) :=
    Split(a);
  var grid := new int[a.Length, 2](
    (row, column) => row * column
  );
  var cell := new Cell<int>.Init(
    1, "a label that is long"
  );
  var few := new [][1, 2];
  swaps := *;
  grid[firstRowOfTheGrid + 1,
       lastColumnOfTheGrid] := 0;
  var pivot :| pivot in a[..];
  var line :- expect ReadLine();
  :- Need(i < j, "out of order");
  Swap(a, i, j) by {
    reveal Sorted();
    hide *;
  }

  label Outer:
  while i < j
    invariant 0 <= i <= j
    decreases j - i
    modifies a
  {
    if a[i] < a[j]
       && a[i] != sentinelValue
       && !finished
    {
      i := i + 1;
      continue Outer;
    } else if * {
    } else {
      break break;
    }
  }
  for k: nat := a.Length
                - numberOfTrailingCells
                downto firstCell
  {
    print k, " holds ", a[k],
          " in the array\n";
  }
  while (*) {}
  if x: int, y: int :|
       x in seen && y in seen && x < y
  {
    return x;
  }
  if {
    case i < j => i := j;
    case i >= j =>
  }
  {
    while
      decreases j
    case j > 0 =>
      j := j - 1;
      i := i + 1;
  }
  forall k | 0 <= k < a.Length {
    a[k] := 0;
  }
  parallel (k: int | k in seen)
    ensures k >= 0
  {
  }
  modify a, firstScratchBuffer,
         secondScratchBuffer;
  opaque
    ensures swaps >= 0
  {
    expect swaps < 10,
           "too many swaps for this array";
  }
  ... where first, second := InitialValue(a), FinalValue(a);
  match Compare(i, j) {
    case Less
         | Equal
         | Incomparable(_)
         | Undefined =>
    case Greater(
           -1,
           Margin(wide, "a long label")
         ) => {
      assume {:axiom} false;
    }
  }
  match swaps
  case 0 => return;
  case _ =>
    return Recount(
      a,
      firstCell,
      numberOfTrailingCells
    );
}
