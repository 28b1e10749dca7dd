def sign x =
  if x < 0 then -1
  else if x > 0 then 1
  else 0

def grade (score: i32) =
  if score >= 90 then "excellent"
  else if score >= 70 then "good"
  else if score >= 50 then "fair"
  else "poor"

def roots a b c =
  let d = b * b - 4 * a * c
  in if d < 0 then (0, 0) else
     let r = f64.sqrt d
     in ((-b - r) / (2 * a), (-b + r) / (2 * a))

def updates (xs: *[]i32) point =
  let xs[0] = 1
  let point.history[1].age = 2

  let scale[n] = 2
  let double 't (f: t -> t) (x: t): t = f (f x)
  let interpolate (first: f32)
                  (second: f32)
                  (third: f32)
                  (fourth: f32)
                  (weight: f32): f32 =
    first * weight
  let total: i32 =
    reduce (+)
           0
           (map (\element -> element * element + point.offset) (reverse xs))
  let ( lowest, highest, mean, median, mode, variance, skewness, kurtosis,
        count, missing, distinct
      ) =
    describe xs
  in total

def power x n = loop r = 1 for _i < n do r * x
def drain xs = loop xs while more xs do tail xs

def gcd (a: i64) (b: i64) =
  (loop (a, b) while b != 0 do
     let remainder = a % b
     in (b, remainder)).0

def best candidates =
  loop (winner, score) =
         (first_of candidates, evaluate (first_of candidates) default_weights)
  for (candidate, weight) in zip candidates (weights_of candidates) do
    if weight > score then (candidate, weight) else (winner, score)

def describe event =
  match event
  case #tick -1 -> 0
  case #key 'q' true -> 1

  case #mouse {x, y} ->
    let d = x * x + y * y
    in d
  case #triangle (first_x, first_y) (second_x, second_y) (third_x, third_y) -> 3
  case other ->
    match other
    case #wheel n -> n
    case _ -> -1

def checked xs i = assert (i >= 0) xs[i]
def fast xs i = #[unsafe] xs[i]

def window xs start size =
  assert (start >= 0 && size > 0 && start + size <= length xs)
  #[sequential]
  let part = xs[start : start + size]
  in sum part
