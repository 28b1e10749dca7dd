// Generators put parentheses round every operation.
axiom (((((Allocated(heap, this) &&
       (this != null)) &&
       Typed(heap, this, Node)) &&
       (heap[this, next] != this)) &&
       Acyclic(heap, this)) &&
       Framed(heap, mask, this));
axiom (Allocated(heap, this) ==>
         ((this != null) ==>
         (Typed(heap, this, Node) ==>
         ((heap[this, next] != this) ==>
         (Acyclic(heap, this) ==>
         Framed(heap, mask, this))))));
axiom (size ==
         (Size(heap, firstChild) +
          (Size(heap, secondChild) +
          (Size(heap, thirdChild) +
          (Size(heap, fourthChild) +
          Size(heap, fifthChild))))));
axiom (width ==
         (if (tag == Byte) then
            8
          else (if (tag == Short) then
            16
          else (if (tag == Word) then
            32
          else (if (tag == Long) then
            64
          else 0)))));

// A few pairs are a grouping that the author meant.
axiom (0 <= row &&
       row < Height(grid) &&
       RowInUse(grid, row)) &&
      (0 <= column &&
       column < Width(grid) &&
       ColumnInUse(grid, column));
