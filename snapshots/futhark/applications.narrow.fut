def squares xs = map (\x -> x * x) xs

def spread =
  scatter (replicate
            number_of_buckets 0)
          (map bucket_of keys)
          (map weight_of values)

def traced =
  trace_ray scene camera origin
            direction minimum maximum
            depth generator background

def normalised rows =
  map (\row ->
         let total = f32.sum row
         in map (/ total) row)
      rows

def paired =
  map2 (\a b -> a * b + 1)
       (filter is_interesting
               first_candidates)
       (filter is_interesting
               second_candidates)

def table n =
  tabulate n (\i ->
                let x = f32.i64 i
                in x * x)

def board n =
  tabulate_2d n n \row column ->
    let parity = (row + column) % 2
    in parity == 0

def small n = tabulate n \i -> i

def piped xs =
  with_scratch_space xs <| \scratch ->
    let ys = copy scratch
    in ys

def both =
  partition_by (\candidate ->
                  candidate.score
                  > threshold)
               (\candidate ->
                  candidate.age < limit)
               everyone

def typed =
  \(accumulated_value: f32)
   (next_value: f32)
   (its_weight: f32) : f32 ->
    accumulated_value
    + next_value * its_weight

def nested volume =
  map (\plane ->
         map (\row ->
                map (\cell ->
                       map (\channel ->
                              let level =
                                channel
                                * gain
                              in level
                                 + bias)
                           cell)
                    row)
             plane)
      volume

def wrapped =
  #some (reduce_by_index
          (replicate buckets 0)
          (+)
          0
          (map bucket_of keys)
          (map weight_of values))
