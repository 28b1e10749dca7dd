include "Base.dfy"

abstract module {:options
  "--function-syntax:4"} Shop.Stock
  refines Shop.Abstract.Inventory
{
  import opened Wrappers
  import Text = Std.Strings
  import Spec: Shop.Specification`Public
  import Views`{Summary, Detail,
                History, Audit}
  export provides Count
  export Everything
    extends Public
    provides Count, Shelf.Add,
             Shelf.Remove, Shelf.Valid
    reveals *

  @AssumeCrossModuleTermination
  trait Countable<T(==, !new), +U> {
    function Size(): nat
  }

  class Shelf<Merchandise(0),
              Position extends Ordered>
    extends Countable<Merchandise,
              Position>, Printable
  {
    ghost var Repr: set<object>,
      history: seq<(int, bv8)>
    static const LIMIT: nat := 100

    @IsolateAssertions
    @ResourceLimit("10e6")
    constructor()
      ensures fresh(Repr)
    {
      Repr := {this};
      new;
    }

    constructor {:extern} Copy(
      other: Shelf?
    ) {}
  }
}

module Empty {}
