module Library {
  datatype Loan = Loan(
    reader: nat,
    book: nat,
    due: nat
  )

  datatype Notice =
      Reminder(reader: nat)
    | Fine(reader: nat, pence: nat)
    | Recall(book: nat)

  type Shelf =
    seq<nat>

  function Overdue(l: Loan, today: nat): bool { l.due < today }
  function Days(l: Loan, today: nat): int { today - l.due }

  predicate Consistent(loans: seq<Loan>, shelf: Shelf) {
    |loans| <= 12 &&
    // No book is in two places.
    (forall i | 0 <= i < |loans| ::
      loans[i].book !in shelf) &&
    (forall i, j ::
       0 <= i < j < |loans|
       ==> loans[i].book != loans[j].book)
  }

  method Lend(
    loans: seq<Loan>, shelf: Shelf,
    reader: nat, book: nat
  )
    returns (loans': seq<Loan>, shelf': Shelf)
    requires Consistent(loans, shelf)
    requires book in shelf ==>
      |loans| < 12
    ensures Consistent(
              loans',
              shelf'
            )
    ensures
      && |loans'| == |loans| + 1

      && |shelf'| == |shelf| - 1
    ensures forall b | b in shelf' ::
              b in shelf

  lemma {:induction false}
    NothingLent(
      shelf: Shelf
    )
    ensures Consistent([], shelf)
  {}
}
