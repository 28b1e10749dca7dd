type orbit =
  { radius: f32, -- in metres
    period: f32,
    tilt:   f32 } -- in radians

def day    = 86400f32
def year   = 365.25 * day
def parsec = 3.086e16f32

def sharpen =
  [ [ 0, -1,  0]
  , [-1,  5, -1]
  , [ 0, -1,  0]
  ]

def weights =
  [  1, 10,  1,
    10, 50, 10,
     1, 10,  1
  ]

def moons (p: planet) =
  match p
  case #earth   -> 1
  case #mars    -> 2
  case #neptune -> 16
  case _        -> 0

def position (o: orbit) (t: f32) =
  let angle  = 2 * f32.pi * t / o.period
  let (x, y) = (f32.cos angle, f32.sin angle)
  -- The tilt lifts only y.
  let z      = y * f32.sin o.tilt
  in { east  = o.radius * x
     , north = o.radius * y
     , up    = o.radius * z
     }

module type body = {
  val mass     : f32
  val velocity : f32 -> f32
}
