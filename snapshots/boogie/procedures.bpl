procedure Nothing();

procedure Empty()
{
}

pure procedure Lemma<t>(x: t);
  ensures x == x;

procedure {:inline 1} Move(from, to: Shelf, count: int where count > 0)
  returns (moved: int, {:flag} full: bool);
  free requires from != to;
  requires {:msg "the shelf must hold enough for the whole order"} stock[from] >= count;
  modifies stock;
  modifies;

  ensures stock[from] == old(stock)[from] - moved &&
          stock[to] == old(stock)[to] + moved &&
          (full <==> stock[to] == limit);
  free ensures {:id "m"} moved <= count;
  measure count, limit - count;
implementation Move(from, to: Shelf, count: int) returns (moved: int, full: bool)
{
  var room: int;
  var {:tmp} a, b: int, done: bool;

  room := limit - stock[to];
  moved := if count < room then count else room;
  stock[from], stock[to] := stock[from] - moved, stock[to] + moved;
}

procedure Audit(
  firstShelf: Shelf, lastShelf: Shelf, expectedTotal: int, tolerance: int, auditor: Person, day: int
) returns (ok: bool)
  modifies northernWarehouse, southernWarehouse, easternWarehouse, westernWarehouse, stock, level,
           open, lookup;
{
  ok := true;
}

procedure Bounded(
  requestedQuantity: int where 0 <= requestedQuantity && requestedQuantity <= limit
);
