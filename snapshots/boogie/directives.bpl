const #size: int;
const #iffy: bool;
#line 12 queue.c
axiom #size > 0;
#if CHECKED
axiom   this is never read (
#elsif !FAST
axiom #iffy;
#else
axiom   !#iffy;
#endif
procedure Fill(#ifTheQueueIsStillEmpty: bool, #count: int)
{
 #again:
  assume #size >= #count && Available(#size, #count) && #ifTheQueueIsStillEmpty;
#line 40
  goto #again;
}
