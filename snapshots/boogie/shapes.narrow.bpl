function {:inline} Lock.isHigher(
  upstream: Lock, downstream: Lock
): bool
{ Level(upstream) > Level(downstream) }
function {:inline} Lock.isDry(
  lock: Lock
): bool
{ Level(lock) == 0 }

function Dues(
  length: int, laden: bool
): int
{
  if length > 10 then
    if laden then 9 else 6
  else 2
}

function Apart(
  a, b, c, d, e: Boat
): bool
{
  a != b && a != c && a != d &&
  a != e && b != c && b != d &&
  b != e && c != d && c != e && d != e
}

axiom (forall l: Lock, b: Boat ::
  { Passes(l, b) }
  GatesAreClosedBehind(l, b) &&
  LevelInsideChamber(l) ==
    LevelAhead(l, b) &&
  BeamOf(b) < WidthOf(l) &&
  Paid(b)
  ==> Passes(l, b));
axiom (forall l: Lock :: Working(l) ==>
  WaterLetInFromAbove(l, Today()) ==
    WaterLetOutBelow(l, Today()) +
    Leakage(l));
axiom (forall l: Lock :: { Level(l) }
  InflowFromTheFeeder(l, Today()) +
      InflowFromTheLockAbove(
        l, Today()
      ) +
      InflowFromRainfall(l, Today()) ==
    Level(l) &&
  Level(l) >= 0);

procedure {:inline 1}
  Canal_PassThroughFlight(
    canal: Ref,
    boat: Ref,
    top: int,
    bottom: int,
    crew: int
  );

procedure Fill(l: Lock);
implementation Fill(l: Lock)
{
  depth[l] := Clamp(
    DepthAfterFillingFromAbove(
      depthOfThePoundAbove[l],
      depthOfTheChamber[l],
      paddlesThatAreOpen[l]
    )
  );
}

procedure Log()
{
  assume {:place "/var/canal/locks/staircase/lower_flight/paddle_gear/ratchet_and_pawl_controller.c", 88, 3} true;
  assume {:add_to_pool
    "Levels", LevelAhead(lock, boat),
    LevelBehind(lock, boat),
    LevelInsideChamber(lock)} true;
}

procedure Canal.Locks.Staircase.LowerFlight.PaddleGear.RatchetAndPawl.#ctor$Canal.Locks.Staircase.Windlass(
  w: Ref
);

axiom (forall upper: int, lower: int ::
  0 <= lower && lower < upper
  ==> GatesAreShut(upper) &&
      GatesAreShut(lower)
  ==> PaddlesAreDown(upper, lower)
  ==> MayBeFilled(upper, lower));
