-- Read only once today's grammar has failed.
def twice (__x:i32) _' = __x+_'
def is_half x = match x case .5->true case _->false
def ignoring #[unused] first_of_the_arguments #[unused] second_argument = 0
def answer = double let half = 21 let other = 0 in half
def checked = report (double assert (limit>0) limit) #[trace] limit
def cleared x = x&u32.! mask|u32.~(x)
def narrowed = map (+ 1:i64)
type rows = []?[n].[n]i32
module applied = twice \(M:sig)->M
