// The 2021 language.
import geo-2d.shapes.(
    Circle as Ring,
    square-9.*,
    lines.(Ray, Segment)
);
import core.unstable.blake2s.Blake2s;
import text-tools.(
    pad,
    trim,
);

type Grid = [u8; (3, _)];
type AccumulatedReadings =
    [[field; 128]; (16, 16)];
const (WIDTH, HEIGHT): (u32, u32) =
    (3, 4);

circuit Counter {
    ticks: u32;
    step: u32,
    label: [char; _]

    function new(
        const step: u32
    ) -> Self {
        return Self {
            ticks: 0,
            step,
            label: "a \"b\""
        };
    }

    @test(
        slow_machine_context_with_a_long_name,
        2
    )
    function tick(mut self) {
        self.ticks += self.step;
    }

    function read(const self) -> u32 {
        return self.ticks;
    }
}

circuit Marker {
}

function main(
    rows: [u8; 4],
    record: u8,
    final: bool
) -> [u8; 6] {
    let origin = (0, -)group;
    let pole = (-12, +)group;
    let guess = (_, 3)group;
    let generator = (
        781029392019381723,
        -90817263541209384
    )group;
    let letters = [
        'a', '\n', '\x41', '\u{1F600}',
        '"', '\''
    ];
    let wider = [
        ...rows[..2],
        ...rows[1..],
        ...rows[1..3],
        ...rows[..]
    ];
    if final {
        console.assert(rows.len() == 4);
    }
    for i in 0..=3 {
        console.log(
            "row {} holds {} of at most {}",
            i,
            rows[i],
            input.registers.limit
        );
    }
    return [0u8; (2, 3)];
}
