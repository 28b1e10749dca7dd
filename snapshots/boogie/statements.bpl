procedure Sort(n: int)
{
  var i, j: int;

start:
  i := 0;
  havoc j, k;
outer:
  while (i < n)
    invariant 0 <= i;
    free invariant {:id "i"} i <= n;
    measure n - i;
  {
    while (*) {
      if (j > i) {
        break outer;
      } else if (j == i) {
        break;
      } else {
      }
    inner:
      j := j + 1;
    }
    i := i + 1;
  }
  while (i < n &&
         a[i] <= a[i + 1] &&
         Comparable(a[i], a[i + 1]) &&
         budget > spent + CostOfComparing(a[i], a[i + 1]) + Overhead(i))
  {}
  while (*) {}
  if {:split} (*) {}
  if (Sorted(a, 0, i) &&
      Sorted(a, i, n) &&
      (i == 0 || i == n || a[i - 1] <= a[i]) &&
      Permutation(a, old(a), 0, n) &&
      Stable(a, old(a)))
  {
    return;
  }
  goto {:isolate} start, done;

// Nothing is left to do.
done:
  assert {:subsumption 0} i == n;
  assume {:captureState "after the loop, with everything in order"}
    Sorted(a, 0, n) && Permutation(a, old(a), 0, n);
  assert {:id "s"} (forall k: int :: 0 <= k && k < n - 1 ==>
    a[k] <= a[k + 1] && Position(a[k], old(a)) < Position(a[k + 1], old(a)) + n);
  return {:last};
end:
}

procedure Assign()
{
  a[i][j] := 0;
  unit[] := 1;
  p->next->items[i] := p;
  x := {:checked} 1;
  Pair(left, right) := Split(p);
  firstCandidate, secondCandidate, thirdCandidate :=
    Best(candidates, weights), Second(candidates, weights), Third(candidates, weights);
  total := Sum(
    Prices(basket, catalogue),
    Discounts(basket, customer, today),
    Shipping(basket, customer->address),
    Tax(basket)
  );
  seen := (lambda s: Shelf ::
    seen[s] ||
    s == current ||
    (exists t: Shelf :: Adjacent(s, t) && seen[t] && Reachable(current, t)));
  call Log();
  call {:si_unique_call 1} x, y := Pair(1, 2);
  free call Assume(x);
  async call Spawn(x);
  call acknowledged, retries :=
    Transmit(connection, Frame(header, payload, Checksum(payload)), timeout, maximumRetries);
  hide *;
  reveal Twice;
  push;
  pop;
  measure {:id "m"} x, y;
  yield;
}
