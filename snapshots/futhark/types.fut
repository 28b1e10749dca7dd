type vector = {x: f32, y: f32}
type~ ragged 't = ?[n].[n]t
type^ step 'state = state -> state
type matrix [n] [m] 't = [n][m]t
type square [n] = matrix [n] [n] f32
type volume [slices] [rows] [columns] [channels] 'sample = [slices]sample
type pixel = colour.rgb.t
type option 'a = #none | #some a

type event =
    #key_down i32
  | #key_up i32
  | #mouse {buttons: u8, x: i32, y: i32}
  | #wheel i32 i32
  | #tick f32

type command =
  #draw_textured_triangle (vertex, texel)
                          (vertex, texel)
                          (vertex, texel)
                          ([3]normal)
                          material_identifier

type body =
  { position: vector
  , velocity: vector
  , acceleration: vector
  , mass: f32
  , charge: f32
  }

type held =
  { rows: i64,
    columns: i64,
  }

type scene =
  { camera: { eye: vector
            , direction: vector
            , up: vector
            , field_of_view: f32
            , aperture: f32
            }
  , lit: bool
  }

type^ solver [n] =
  (matrix: [n][n]f64)
  -> (right_side: *[n]f64)
  -> (tolerance: f64)
  -> (*[n]f64, i32)

type^ folder =
  (combine: accumulated_value -> element_value -> accumulated_value) -> ()

type table =
  hash_map [initial_capacity * growth_factor + number_of_spare_slots]
           (i64, i64)
           ([3]f32)

type~ owned =
  *(first_component_type, second_component_type, third_component_type)

def norm {x, y = height, z: f32} (_, (w)) () = x + height + z + w

def momentum ({ position = _
              , velocity = {x = horizontal_speed, y = vertical_speed}
              , acceleration = _
              , mass
              }: body) =
  mass

def unused (#[scratch] buffer)
           (#[unused_in_this_version_of_the_library] previous_buffer) =
  buffer

def sizes xs =
  let [n] (ys: [n]i32) = filter (> 0) xs
  let [number_of_rows][number_of_columns]
      (zs: [number_of_rows][number_of_columns]i32) =
    [ys]
  in n
