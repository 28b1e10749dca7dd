module type empty = {}

module type field = {
  type t
  type~ many 'a
  val zero : t
  val + : t -> t -> t
  val (*) : t -> t -> t

  type pair = (t, t)

  #[deprecated]
  val sum [n] : [n]t -> t

  val solve [n] :
    (coefficients: [n][n]t)
    -> (right_side: [n]t)
    -> (tolerance: t)
    -> (limit: i32)
    -> [n]t

  module order: {
    val less : t -> t -> bool
  }

  module scalar: numeric
  include from_prim with t = t
  include a_rather_long_module_type with element = t with index = i64
}

module type real_field =
  field
  with t = f64
  with many 'a = []a
  with scalar.t = f64
  with pair = (f64, f64)

module type small = (field with t = {real_part: f32, imaginary_part: f32})
module type maker = (F: field) -> field -> {val one : F.t}

module type builder =
  (Scalar: field)
  -> (Storage: container)
  -> {
    type t
    val make : Scalar.t -> t
    val size : i64
  }

module alias = linear.algebra

module single = {
  def n = 1
}

module complex (R: real) : field with t = (R.t, R.t) = {
  type t = (R.t, R.t)

  def zero = (R.i32 0, R.i32 0)

  def sum xs =
    let (a, b) = unzip xs
    in (R.sum a, R.sum b)

  local open R
}

module sparse_matrix (Scalar: field) (Index: integral) (Storage: container)
  : matrix with element = Scalar.t with index = Index.t = {
  type t = ()
}

module counter : {
  val start : i32
  val next : i32 -> i32
} = {
  def start = 0
  def next = (+ 1)
}

module grid (P: {
  val rows : i64
  val columns : i64
}) = {
  def cells = P.rows * P.columns
}

module c32 = complex (f32)

module board = grid {
  def rows = 8i64
  def columns = 8i64
}

module random =
  shuffle_order_engine shuffle_parameters
    (linear_congruential_engine u32 minimal_standard)

module sealed = {
  def secret = 1
  def shown = 2
} : {val shown : i32}

module narrowed = complex_numbers_of_any_precision : field
module wrap = \(F: field) : field -> F

module widen =
  \(F: field) -> {
    open F
    def two = F.zero
  }

module loaded = import "lib/loaded"
open complex f64

open {
  def a = 1
  def b = 2
}
