datatype Parcel = Parcel(
  sender: Address,
  receiver: Address,
  weightInGrams: nat,
  declaredValue: Option<Money>,
  fragile: bool
)

datatype Van = Van(plate: string, axles: nat, driver: Person)

datatype Door =
  Front | // faces the street
  Back |  // faces the yard
  Hatch

function Gate(): nat { 7 }
function Lanes(): nat { 3 } // each way
const Turn := [
  [0, -1, 0],
  [1, 0, 0],
  [0, 0, 1]
]

function Band(km: nat): nat {
  if km < 10 then 1
  else if km < 50 then 2
  else 3
}

function Toll(km: nat, night: bool): nat {
  if km > 0 then
    if night then 1 else 2
  else
    0
}

function Legs(stops: seq<nat>): nat {
  if stops == [] then (
    0
  ) else (
    var more := Legs(stops[1..]);
    more + 1
  )
}

function Cost(km: nat): nat {
  if km == 0 then 0
  else if km < 5 then 4
  else (
    var over := km - 5;
    4 + over
  )
}

predicate Loaded(van: Van, depot: Depot) {
  && van.axles > 1
  && var bay := depot.bays[van.plate];
  && bay.open
  && var load := bay.load;
  && load.weight <= bay.limit
}

predicate Routed(vans: seq<Van>, roads: seq<Road>) {
  forall v, r
    | && 0 <= v < |vans|
      && 0 <= r < |roads|
    :: Allowed(vans[v], roads[r])
}

predicate Rested(shifts: seq<Shift>) {
  forall i :: 0 < i < |shifts| ==>
    shifts[i].start - shifts[i - 1].finish >= LeastRestInMinutes(shifts[i].driver, shifts[i].season)
}

predicate Left(d: Depot, d': Depot) {
  d' == d.(vansInTheYard := d.vansInTheYard - 1, vansOnTheRoad := d.vansOnTheRoad + 1, gateIsOpen := true, lastOut := 1)
}

predicate Safe(van: Van) {
  van.moving ==> (
    && van.doorsShut
    && van.belted
  )
}

const sizeOf := (p: Parcel) => (
  var grams := p.weightInGrams;
  grams / 100
)

lemma Deliver(van: Van, depot: Depot, round: Round)
  requires
    && van.axles > 1
    && depot.open
  ensures round.done ==>
            && van.empty
            && depot.open
  ensures EveryStopWasVisitedInOrder(van, depot, round) ==>
            EveryParcelWasSignedFor(van, depot, round) ==>
              TheRoundEndsWithNothingLeftInTheVan(van, depot, round, round.stops, round.parcels, round.signatures)
{
  assert Ordered(round) by { reveal Ordered(); }
  StopsOfOneRoundAreAllWithinReachOfTheDepotThatPlannedIt(
    van, depot, round, round.stops, round.stops[0], |round.stops|
  );
  var refusal :=
    Failure(DeliveryRefused(reason := "nobody at this address was willing to sign for a parcel of that weight"));
  calc {
    DistanceAlongTheRound(depot, round.first)
      + DistanceAlongTheRound(round.first, round.last)
      + DistanceAlongTheRound(round.last, depot);
    Length(round);
  }
}

method Load(van: Van, stops: seq<Stop>, n: nat) {
  expect
    && van.doorsOpen
    && van.empty,
    "not ready";
  var rest := stops[n+1..|stops|-1] + stops[..van.racks.Length-n] + stops[2 * n + 1..] + [stops[n + 1]];
  var afternoon :=
    stops[NumberOfStopsBeforeLunch(van, stops) + van.stopsCarriedOver..NumberOfStopsBeforeDusk(van, stops, n)];
  var manifestForTheRound :- expect Manifests.DrawUp(
    van := van,
    stops := afternoon,
    signedBy := van.driver.nameOnLicence
  );
  var weightOfTheLoadInGrams :-
    assert van.weightOfTheFrontAxleInGrams + van.weightOfTheRearAxleInGrams - van.tareInGrams;
}
