-- Matrix multiplication, and the spread of a sample.
def dot [n] (xs:[n]f32) (ys:[n]f32):f32=
reduce (+) 0 (map2 (*) xs ys)

def multiply [n][m][p] (a:[n][m]f32) (b:[m][p]f32)
:[n][p]f32=map (\row->map (dot row) (transpose b)) a

entry deviation [n] (xs:[n]f32)=let mean=f32.sum xs/f32.i64 n
let squares=map (\x->(x-mean)**2) xs in
f32.sqrt (f32.sum squares/f32.i64 n)
