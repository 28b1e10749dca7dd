var {:layer 0,2} count: int;
yield invariant {:layer 1} AtLeast(
  n: int
);
  preserves count >= n;
  preserves {:id "p"} count >= 0;

invariant {:layer 1} Sane();
  preserves count >= 0;

yield invariant {:layer 1} Older(
  n: int
);
  invariant count >= n;
  invariant Valid(n);

atomic action {:layer 1,2} AtomicAdd(
  n: int
)
  modifies count;
  asserts n > 0;
  requires call Sane();
{
  count := count + n;
}
yield procedure {:layer 0} Add(n: int);
  refines {:hide} AtomicAdd;

pure action Choose() returns (n: int);

async left action {:layer 2} Main()
  creates Worker, Logger;
  refines Done using Progress;
  eliminates Worker using WorkerAbstraction,
             Logger using LoggerAbstraction;
{
}

yield right procedure {:layer 1} Twice(
  {:linear} {:layer 1}
    permission: One ThreadIdentifier
)
  refines both action {:layer 2} _
  {
    count := count + 2;
  }
  requires call AtLeast(0);
  preserves call Sane();
  ensures {:layer 1} count >= 2;
{
  while (*)
    invariant {:yields} true;
    invariant call AtLeast(0);
  {
    call Add(1) | AtLeast(0);
    par {:layer 1} x := Read() | Add(1);
    call first := ReadReplica(
           primary, permission
         ) |
         {:skip}
           second, third :=
             ReadReplicas(
               secondary,
               tertiary,
               permission
             ) |
         AtLeast(first);
  }
}
