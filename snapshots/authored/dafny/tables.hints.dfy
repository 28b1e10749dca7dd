module Chess {
  const Pawn   := 1
  const Knight := 3 // and the bishop
  const Rook   := 5 // more in the ending
  const Queen  := 9

  type File    = x: int | 0 <= x < 8
  type Squares = set<(File, File)>

  datatype Clock = Clock(
    white:     nat, // seconds
    black:     nat,
    increment: nat  // for each move
  )

  const Centre: seq<int> := [
    -5,  0,  0, -5,
     0, 10, 10,  0,
    -5,  0,  0, -5
  ]

  const Openings := map[
    "e4"  := ("king's pawn",  1),
    "d4"  := ("queen's pawn", 2),
    "Nf3" := ("Reti",         3)
  ]

  function Letter(p: Piece): char {
    match p
    case King       => 'K'
    case Queen      => 'Q'
    // Both are written as N in old books.
    case Knight(_)  => 'N'
    case Pawn(file) => Name(file)
    case _          => '?'
  }

  method Reset(c: Game)
    modifies c
  {
    c.moves    := [];
    c.toPlay   := White;
    c.clock    := Clock(
      300,
      300, 2
    );
    c.castling := true;

    var spare := 0;
    var unaligned := 1;
  }
}
