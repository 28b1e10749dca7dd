type Shelf;
type {:finite} Colour, Box a b;
type Heap = <t>[Shelf, Field t]t, Grid = [int][int]real;
type {:note "a name for the contents of every shelf"} Inventory item = [Shelf, item](Batch item);
type Thunk = []bool;

const unique red, green: Colour;
const {:weight 3} {:hidden} unique limit: int;
const unique crimson: Colour extends unique red, green complete;
const top: Colour extends;
const leaf: Colour extends complete;
const unique scarlet: Colour extends unique crimson, unique vermilion, unique carmine;

const none: Seq (Seq int) uses {
  axiom Length(none) == 0;
  hideable axiom {:id "none"} Length(none) >= 0;
}

const spare: int uses {}

var stock: [Shelf]int, open: bool;
var {:layer 0,2} level: int where 0 <= level && level <= limit && (open || level == 0);
var northernWarehouse, southernWarehouse, easternWarehouse, westernWarehouse: Heap;
var lookup: <key, value, aVeryLongTypeParameter, another>[Table key value, key, Revision,
  Transaction]value;

function Length<t>(Seq t): int;
function {:bvbuiltin "bvadd"} Add8(bv8, bv8) returns (bv8);
function Mix(Colour, Colour, Colour, Colour, Colour, Colour, int): Colour;

function Clamp(low, high: int, {:unit "mm"} value: int) returns (clamped: int)
{
  if value < low then low
  else if value > high then high
  else value
}

revealed function {:inline} Twice(n: int): int { n + n }

function Half(n: int): int { n div 2 } uses {
  axiom Half(0) == 0;
}

function Weight(s: Shelf): real uses {
  axiom (forall s: Shelf :: Weight(s) >= 0.0);
}

function {:inline} {:opaque} {:fuel 2} Restocked(
  before: Heap, after: Heap, shelf: Shelf, delivery: Batch Colour, day: int
): bool;
function Nested(table: [Shelf, Colour, Revision, Transaction, Warehouse]int)
  returns (result: [Shelf, Colour, Revision, Transaction, Warehouse]int);
function Project(h: Heap): (Table ([Shelf, Colour, Revision, Transaction, Warehouse]int) int);

datatype Option<t> { None(), Some(value: t) }

datatype {:boxed} Parcel {
  Letter(grams: int),
  Crate(width, height, depth: int, {:linear} seal: Seal),
  Pallet(crates: Seq Parcel)
}

axiom red <: top;
