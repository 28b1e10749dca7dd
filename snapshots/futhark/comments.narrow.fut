-- | The file's own documentation.

-- | Documents `limit`.
-- And goes on here.
def limit = 10 -- trailing -- with more dashes
--| Not documentation, and not respaced.
module counter = {
  -- | Documents `start`.
  def start = 0

-- ==
-- entry: main
-- input { 1 } output { 2 }

  -- Indented again.
  def next x = x + 1
    -- Before the brace.
}

local
-- | After `local`.
def hidden = 1

type particle =
  { mass: f32,  -- kilograms
    charge: f32 -- coulombs
  }

type spring =
  { length: f32 -- metres
  -- Hooke's constant.
  , stiffness: f32
  }

type light =
    #red -- stop
  -- Rare.
  | #amber
  | #green -- go

def main (x: i32) -- the input
         (y: i32) =
  -- First the sum.
  let total =
    x + -- left
    y

  -- Then the choice.
  in if total > 0
     then -- positive
       map (\i ->
              -- Deep inside.
              i * 2)
           [total]
     else
       -- Nothing.
       []

-- > main 1 2

def extension =
  1
  + {- one {- and nested -} comment -} 2

{- A block
     of two lines. -}
def last = 0
-- The end.
