axiom (forall x: int :: { f(x) }
  f(x) > 0);
axiom (exists<t> :: true) &&
      (forall<t> x: t,
                 {:pool "A"}
                   y, z: int ::
        {:weight 2}
        x == x);
axiom (forall s: Seq int, i: int,
              v: int ::
  { Length(Update(s, i, v)) }
  0 <= i && i < Length(s) ==>
    Length(Update(s, i, v)) ==
      Length(s));
axiom (forall<t> a: Set t, b: Set t,
                 x: t ::
  {:qid "union"}
  { Member(Union(a, b), x) }
  { Member(a, x), Union(a, b) }
  { Member(b, x), Union(a, b) }
  Member(Union(a, b), x) <==>
    Member(a, x) || Member(b, x));
axiom (forall before: Heap, after: Heap,
              owner: Reference,
              field: Field int,
              permissions: Mask,
              version: int,
              thread: ThreadId ::
  { Succeeds(
      before, after, permissions,
      version, thread
    ),
    Read(after, owner, field),
    Writable(
      permissions, owner, field, thread
    ) }
  Read(after, owner, field) ==
    Read(before, owner, field));
axiom (forall n: int ::
  Even(n) && n > 2 ==>
    (exists p, q: int ::
      { Prime(p), Prime(q) }
      Prime(p) && Prime(q) && p <= q &&
      p + q == n && Witness(n, p, q) &&
      Smallest(n, p)));
axiom (∀ x: int •
  x ≥ 0 ∧ x ≠ 1 ⇒
    ¬(∃ y: int • y ≤ x ∨ false)
  ⇔ (λ z: int • true ⇐ z > x)[x]);

axiom (var x, {:tmp} y := 1, 2;
        {:inline}
        x < y
      );
axiom (var {:origin "the middle of the interval"}
        middle := (low + high) div 2;
      (var pivot :=
          Select(items, middle);
      (var rest :=
          Remove(items, middle);
        Partitioned(rest, pivot)
      )));
