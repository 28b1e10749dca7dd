lemma Distributes(a: int, b: int, c: int)
  ensures a * (b + c) == a * b + a * c
  ensures forall x, y {:trigger Product(x, y), Product(y, x)} | 0 <= x <= y < upperBound ::
            Product(x, y) == Product(y, x)
  ensures Positive(a) && Positive(b) && Positive(c) ==> Positive(a * b) ==> Positive(a * b * c)
  ensures IsSorted(Merge(left, right)) <== IsSorted(left) <== IsEmpty(left)
{
  calc == {
    a * (b + c);
    { Expand(a, b, c); }
    a * b + a * c + correctionTerm(a, b) - correctionTerm(b, a);
  <= {
       Commute(a, b);
       Commute(a, c);
       Reassociate(a, b, c);
     }
    b * a + c * a;
  ==#[k]
    calc {}
    {}
    c * a + b * a;
  }
  assert Named: exists n: nat :: n * n > a by { assert (a + 1) * (a + 1) > a; }
  assert (a, b decreases to b, c) && a nonincreases to a;
  assert firstStream ==#[depthOfTheComparison + extraDepth(a, b)] secondStream;
  reveal Distributes(), Commutes(), Associates(), HasIdentity();
  assert old@Start(a) == Value@Start(b) && fresh(c);
  assert Converges#<FirstKindOfSequence, SecondKindOfSequence>[depth](a);
}

predicate Valid() {
  && 0 <= size <= capacity
  // The two halves never meet.
  && (|| size == 0
      || front !! back)
  && |front| + |back| == size
}
