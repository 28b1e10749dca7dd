import 2d-shapes.(Square, area);

circuit Tally {
    mut count: u32,
    marks: u8[4][2],

    static function start() -> Self {
        return Self {
            count: 0,
            marks: [[0; 4]; 2]
        }
    }

    @context(counting)
    function add(
        mut self,
        mut amount: u32
    ) {
        amount *= 2;
        self.count += amount;
    }
}

function main(
    input,
    const mut limit: u32
) -> (u32, bool) {
    let mut tally = Tally::start();
    let (mut low, high) = (0u32, limit);
    let keeper = address(
        aleo1qqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqq3ljyzc
    );
    let step = if low > 9 ? 2u32 : 1u32;
    let fee = if tally.count
            >= the_most_that_is_counted_for_free
        ? fee_for_a_long_count
        : fee_for_a_short_count;
    if tally
        == Tally { count: 0, marks }
    {
        return (0, false)
    }
    return (tally.count + step, true)
}

test function counts() {
    console.assert(
        Tally::start().count == 0
    );
}
