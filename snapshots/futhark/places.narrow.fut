type sail =
  { area: f32, -- square metres, when it
               -- is not reefed
    reefs_taken: i8 -- at most three
  }

def drive (s: sail) (wind: f32) =
  if wind > 30 then 0
    -- Nobody sails in that.
  else let pressure = wind * wind -- roughly
       let area = s.area          -- ignoring the reefs
       in pressure * area
  -- * efficiency s
-- The force across the hull.
def heel = drive
