function method {:opaque} Twice(x: int): int {
  2 * x
}

ghost function Distance(from: Point, to: Point): (d: real)
  reads from`x, to
  decreases *
  ensures d >= 0.0

least predicate Reaches[nat](a: Node) {
  a.next == null || Reaches#[_k - 1](a.next)
}

twostate lemma Grows(new c: Counter)
  requires Before: old(c.n) < c.n
  ensures unchanged(c`limit)
{}

function Sum(n: nat): nat {
  if n == 0 then 0 else n + Sum(n - 1)
} by method {
  return n * (n + 1) / 2;
}

method {:verify false} {:timeLimit 30} {:fuel Sum, 2, 3} Transfer(
  source: Account, target: Account, amount: nat := DefaultAmountFor(source, target)
) returns (ok: bool, remaining: nat, fee: nat)
  modifies source, target, source.history, target.history;
  free requires source != target;

iterator Evens(limit: nat) yields (n: nat)
  yield ensures n % 2 == 0
{
  n := 0;
  yield;
}

method Refine ... {
  ...;
  assert ...;
  while ...
    invariant true
  ...
}

predicate Ancient {
  ∀ x • x ≥ 0 ∧ ¬(x ≠ 1) ⇒ true
}

@TimeLimit(SecondsAllowedForTheSlowestProof, "soft")
lemma { :axiom} Trusted<ElementOfTheCollection extends Comparable<ElementOfTheCollection, Strictness>>()

function Histogram(): (counts: map<VeryLongWordType, seq<nat>>)
