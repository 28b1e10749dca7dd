type Floor = int;
type Queue = [Floor]bool;

var position : Floor; // of the cabin
var calls    : Queue;
var open     : bool;  // the doors

const Ground:   Floor;
const Top:      Floor;
const Basement: Floor;

procedure Start()
  modifies position, calls, open;
{
  position        := Ground;
  open            := false;
  assume Ground < Top;
  calls[Top]      := false;
  calls[Basement] := false;
}
