// RUN: a line that a test driver reads stays whole, however far it runs past the right margin of the page
/* Comments /* nest */ here.
   # This line keeps clear of the first column.
*/
type Id; // trailing

const /* inline */ first: Id;
axiom Ready(first) && // after an operator
      Willing(first);
axiom Ready(first)
      // before an operator
      && Willing(first)
      && Able(first);
axiom (forall x: Id :: // why it holds
  { Ready(x) }
  Ready(x));

procedure Run(
  x: Id, // who
  n: int
)
  // what it needs
  requires n > 0;
{
  // first
  call Step(x);

  // last
}

function Todo(): int
{
  // nothing yet
  0
}
