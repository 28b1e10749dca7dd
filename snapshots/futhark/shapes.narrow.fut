def spin (c: f32) (s: f32) =
  [ [c, -s, 0]
  , [s, c, 0]
  , [0, 0, 1]
  ]

def loudest (takes: [][]f32) =
  takes
  |> flatten
  |> map f32.abs
  |> f32.maximum

def quiet (takes: []f32) =
  takes |> map f32.abs |> f32.minimum

def dynamic (db: f32) =
  if db < 40 then #piano
  else if db < 70 then #mezzo
  else #forte

def clip (x: f32) (hard: bool) =
  if x > 1
  then if hard then 1 else f32.tanh x
  else x

def mean (xs: []f32) =
  if null xs then 0 else
  let n = length xs
  in f32.sum xs / f32.i64 n

def spectrum (frame_count: i64)
             (bin_count: i64) =
  tabulate_2d frame_count bin_count
    (\frame bin ->
      let phase = f32.i64 (frame * bin)
      in f32.cos phase)

def mix [n]
        (left: [n]f32) (right: [n]f32)
        (gain: f32) (pan: f32)
        (attack: f32) (release: f32)
        (rate: i32) : [n]f32 =
  left

def split_channels [n]
                   (samples: [n]f32)
                   (channel_count: i64)
                   (offset: i64)
                   : ([]f32, []f32) =
  (samples, samples)

def fade xs =
  loop ys = xs for i < 8 do
    let zs = map (* 0.5) ys
    in zs[i + 1 : i + 9]

def steps n =
  (1.0 ... 2.0, 0 ..< n - 1, 0..<n)

def shape xs =
  let [n][m] (ys: [n][m]f32) = xs
  in n * m

def half (x: f32) : f32 = x / 2

def louder [n]
           (samples: [n]f32) (gain: f32)
           : [n]f32 =
  map (* gain) samples

def bars (n: i64) =
  iota (n
        |> f32.i64
        |> (/ 4)
        |> i64.f32)

def loudest gains takes =
  reduce_by_index (replicate
                    band_count 0)
                  f32.max
                  f32.lowest
                  (map band_of takes)
                  gains

def smooth (s: []f32) =
  s[0] + s[1] + s[2] + s[3] + s[4]
  + s[5] + s[6] + s[7] + s[8] + s[9]
  + s[10] + s[11]

def pluck ({ string_length
           , tension
           , pick_position
           , damping
           }: instrument f32 [6] [22]) =
  tension

module reverb (R: real) (D: delay)
  : effect
    with sample = R.t
    with buffer = D.line = {
  def wet = 1
}

type clef
  -- High voices.
  = #treble
  -- Low voices.
  | #bass

def concert_pitch -- in hertz
  = let base = 440
    in base + 2

module tuned -- to concert pitch
  = reverb f32 tape

entry loudness_of_the_quietest_passage_in_the_recording
    (samples_of_the_left_channel: []f32)
    (window: i64) : f32 =
  f32.minimum samples_of_the_left_channel
