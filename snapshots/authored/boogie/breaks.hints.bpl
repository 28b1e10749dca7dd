function {:inline} Clamp(x: int, low: int, high: int): int
{
  if x < low then low
  else if x > high then high
  else x
}

function Free(level: [int]int, t: int): int { 100 - level[t] }

axiom (forall level: [int]int, t: int ::
  { Free(level, t) }
  level[t] >= 0 ==>
    Free(level, t) <= 100);

procedure Pump(
  from: int, to: int,
  litres: int
)
  returns (moved: int)
  requires from != to &&
           litres > 0;
  modifies level,
    log;
  ensures level[from] + level[to] ==
    old(level[from] + level[to]);
{
  var room: int;

  room := Free(level, to);
  call moved := Least(
    room,
    litres
  );
  if (moved == 0) { return; }
  while (moved > 0)
    invariant moved >= 0 &&
      moved <= litres;
  {
    level[from] := level[from] - 1; level[to] := level[to] + 1;
    moved := moved - 1;
  }
  if (room > 0) {
    call Record(
      from, to, litres, Clamp(room - litres, 0, 100), Free(level, from), Free(level, to),
      true
    );
  } else {
    goto done;
  }
done:
  assume {:note "full"} true;
}
