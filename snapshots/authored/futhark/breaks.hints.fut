type reading =
  { station: i32,
    rain: f32, wind: f32
  }

type sky =
    #clear
  | #cloudy f32

def mean [n] (xs: [n]f32) =
  f32.sum xs / f32.i64 n

def blend [n] (weight: f32)
              (old: [n]f32) (new: [n]f32)
              : [n]f32 =
  map2 (\a b ->
          a * weight
          + b * (1 - weight))
       old new

def wettest [n]
    (readings: [n]reading) : f32 =
  readings |> map (.rain)
           |> filter (> 0)
           |> f32.maximum

def warning (r: reading) : i32 =
  if r.wind < 0 then -1 else
  let gale = r.wind > 17
  let flood = r.rain > 50
  in if gale && flood then 3
     else if gale
             || flood
     then 2
     else 0

def smooth [n] (steps: i32) (xs: [n]f32) =
  let (xs, _) =
    loop (xs, w) = (xs, 0.5)
    for _i < steps do
      ( blend w xs (rotate 1 xs)
      , w / 2
      )
  in xs

def by_station (k: i64) (readings: []reading) =
  reduce_by_index
    (replicate k 0)
    (+) 0
    (map (\r -> i64.i32 r.station) readings)
    (map (.rain) readings)

def shade (s: sky) =
  match s
  case #clear -> 0
  case #cloudy c ->
    c * c

def totals (days: [][]reading) =
  map (\day ->
    let rain = map (.rain) day
    in ( f32.sum rain
       , mean rain
       , f32.maximum rain
       , f32.minimum rain
       , wettest day
       , length day
       )) days
