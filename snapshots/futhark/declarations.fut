-- | Signatures of every length.
import "lib/vector"
open import "lib/colour"
def gravity : f32 = 9.81
def (<+>) (a: f32, b: f32) (c, d) = (a + c, b + d)
def (a: i32) +^ (b: i32) : i32 = i32.max a b
def a `plus` b = a + b

def (left_operand: [3]f32) <*> (right_operand: [3]f32) : [3]f32 =
  map2 (*) left_operand right_operand

def apply '^a '~b [n] (f: a -> b) x = f x

def stencil [rows] [columns] 't
            (rule: t -> t -> t) (edge: t) (grid: [rows][columns]t)
            : [rows][columns]t =
  map (map (rule edge)) grid

def integrate (step_size: f64)
              (tolerance: f64)
              (derivative: f64 -> f64)
              (from: f64)
              (until: f64) : f64 =
  ???

def blend red green blue alpha red' green' blue' alpha' weight bias gamma
          exposure contrast =
  red

entry simulate ( particles: i64
               , steps: i32
               , time_step: f32
               , softening: f32
               , seed: u32
               , damping: f32
               ) : f32 =
  damping

def split_by_key [n] (keys: [n]i64)
                 : ?[small][large].( [small]i64
                                   , [large]i64
                                   , [small]bool
                                   , [large]bool
                                   ) =
  ???

def identity_of_the_rotation_group_in_three_dimensions
  : {axis: [3]f32, angle: f32} =
  {axis = [0, 0, 1], angle = 0}

def shape [batches] [channels] [depth] [rows] [columns] 'element
          (_: [batches][channels][depth][rows][columns]element) =
  rows

#[inline] #[unroll(4,)]
def twice x = 2 * x

#[tuning(small_tiles, large_tiles, register_tiles, 0x10)]
entry tuned x = x

local def hidden = 1

local
def hidden_and_long (xs: []f32) =
  let total = f32.sum xs
  in total * total

local
#[noinline]
def opaque_half (x: f32) = x / 2
