def literals =
  ( 1_000i64
  , 0xFFu8
  , 0b101
  , 0rXIV
  , 1.5e-3f32
  , 0x1.8p1
  , '\n'
  , "a \"b\""
  , ()
  , []
  , {}
  , ???
  )

def sections =
  ( (+)
  , (+ 1)
  , (1 +)
  , (-)
  , (2 -)
  , (-2)
  , (f32.*)
  , (`max` 0)
  , (.x)
  , (.[0])
  , (.a[1].b)
  , (!= 0)
  )

def paths t =
  ( t.0.1
  , t.rows[0][1].x
  , f32.(sqrt 2)
  , (f t).1
  , f t[0]
  , f t [0]
  )

def slices a n =
  ( a[1:]
  , a[:n - 1]
  , a[::-1]
  , a[0:n:2, 1]
  , a[:, 0]
  )

def ranges n =
  (0..<n, 1...n, n .. n - 1 ..> 0)

def negations x =
  (-x, !x, - -x, ! !x, 1 - -x)

def tile grid =
  grid[first_row_of_the_tile :
       first_row_of_the_tile
       + tile_height,
       first_column_of_the_tile:
       last_column]

def odd_steps =
  first_step_of_the_sweep
  .. first_step_of_the_sweep + 2
  ..< last_step_of_the_sweep

def energy m v h =
  0.5 * m * v ** 2
  + m * standard_gravity * h
  - drag_coefficient
    * air_density
    * frontal_area
    * v ** 3
    / 2

def inside x y =
  x >= left_edge
    && x < right_edge
    && y >= top_edge
    && y < bottom_edge
  || wraps_around && x >= 0

def outside x =
  !(distance_from_the_centre x
    < radius_of_the_circle)

def halved =
  map (number_of_cells_in_a_row
       * number_of_rows /)

def shifted =
  map (+ number_of_cells_in_a_row
         * number_of_rows)

def histogram xs =
  xs
  |> map (\x -> i64.f32 (x * 10))
  |> filter (>= 0)
  |> hist (+) 0 10 (rep 1)
  |> reverse
  |> copy

def sized n xs =
  flatten (map (\row ->
                  map (\cell ->
                         cell * cell)
                      row)
               (transpose xs))
  :> [n * n]f32

def narrowed x =
  (x : i32, [x] :> [1]i32)

def moved p =
  p with x = 1 with path[0].y = 2

def swapped (xs: *[]i32) i j =
  xs with [i] =
       xs[j] + correction_for xs i
     with [j] =
       xs[i] + correction_for xs j

def cleared xs =
  (copy xs)
  with [first_row_to_clear,
        first_column_to_clear].count = 0
  with [1] = xs[0]

def body =
  { position = {x = 0, y = 0}
  , mass
  , velocity =
      scale (1 / mass)
            (sum_of_all_the_impulses
              applied_forces time_step)
  }

def primes =
  [ 2, 3, 5, 7, 11, 13, 17, 19, 23, 29,
    31, 37, 41, 43, 47, 53, 59, 61, 67,
    71, 73, 79, 83, 89, 97, 101
  ]

def rotation =
  [ [f32.cos angle, -f32.sin angle, 0]
  , [f32.sin angle, f32.cos angle, 0]
  , [0, 0, 1]
  ]

def held =
  [ north,
    south,
  ]
