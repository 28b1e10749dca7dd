datatype Berth =
    Quay // for freight
  | Pontoon(length: nat) // for yachts
  | Buoy                 // for whoever comes late, and
                         // does not mind rowing
  // | DryDock

trait Harbour {
  var depth: nat        // at low water
  var pilotsOnDuty: nat // never zero

  method Admit(boat: Boat)
    requires boat.draught < depth
    // ensures boat in Moored()
  // Boats leave at any tide.
  method Release(boat: Boat)
    modifies this
    // ensures boat !in Moored()
}

method Fee(berth: Berth) returns (fee: nat)
  ensures fee > 0
{  // by the night
  // Freight pays most.
  match berth {
    case Quay =>
      fee := 90;
      Bill(fee);
      // The crane is extra.
    // case DryDock => fee := 500;
    case Pontoon(length) =>
      // Not yet priced.
    case Buoy =>
      fee := 5;
      Bill(fee);
      // Paid to the ferryman.
    // No other berths.
  }
  assert NightsBetween(arrival, departure) * RateFor(berth, season) == TotalOnTheInvoice(boat) - Deposit(boat); // as the harbour master reckons it
}

function Tide(hour: nat): int {
  /* first */ TideTableCovers(hour);
              Table[hour]
}
