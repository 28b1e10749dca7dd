function Postage(grams: nat, abroad: bool): nat {
  if grams == 0 then 0 else
  var band := (grams + 99) / 100;
  if abroad then 250 * band
  else if band == 1 then 85
  else
    60 * band
}

function Describe(p: Parcel): string {
  match p {
    case Letter(_) => "letter"
    case Box(w, h) =>
      if w > h
      then "flat box"
      else "box"
  }
}

function Redirect(p: Label, to: string): Label {
  p.(street := to)
    .(hops := p.hops + 1)
}

method Sort(bag: array<Parcel>) returns (heavy: nat)
  modifies bag
{
  var limit := 2000;
  var van := new Van(
    limit, bag.Length,
    "north"
  );
  var total :=
    Weight(bag[0])
    + Weight(bag[1])
    + Weight(bag[2]);
  heavy := 0; total := 0;
  for i := 0 to bag.Length
    invariant heavy <= i
  {
    if Weight(bag[i]) > limit { heavy := heavy + 1; }
    if van.Full()
       || van.Late()
    {
      van.Leave(Route(
        "north",
        3
      ));
    } else {
      assert van.load <= limit by { van.Bounded(); }
    }
  }

  calc {
    total;
  == { Emptied(bag); }
    0;
  }
  var stamps := Map(p =>
    Postage(Weight(p), false), bag[..]);
  expect van.Deliver(
           bag[..], stamps, "to the sorting office by the old canal", "before the last collection", heavy, total
         ),
    "late";
}
