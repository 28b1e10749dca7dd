// A header.

/* Comments /* nest */ here. */
module Notes { // after the brace

  /** A doc comment
    * moves as a whole.
    */
  function Scale(
    factor: int, // by how much
    /* unused */ bias: int
  ): int // the result
  {
    factor /* times */ * 2
  }

#if DEBUG
   anything at all (
#else
  const PATH :=
    @"C:\first
     second ""quoted"""
#endif

  method Run()
    // Documents what stands above it.
  {
    // only a comment
  }

  method Steps() {
    Begin(/* quietly */ true); // trailing

    // own line
    var total :=
      first + // why
      second;
    if total > 0 {
    } // nothing to do
    else {
      End();
    }
    // last
  }
}
// The end.
