fn lists() {
    let primes = [
        2u8, 3u8, 5u8, 7u8, 11u8, 13u8,
        17u8, 19u8, 23u8, 29u8, 31u8,
        37u8, 41u8, 43u8, 47u8, 53u8,
        59u8, 61u8, 67u8, 71u8
    ];
    let names = [
        first_runner_in_the_relay,
        second_runner_in_the_relay,
        third_runner_in_the_relay,
        anchor_runner
    ];
    let held = [
        a,
        b,
    ];
    let empty =
        ([], (), Nothing {}, [0u8; 4]);
    let wide = (
        a0, a1, a2, a3, a4, a5, a6, a7,
        a8, a9, a10, a11, a12, a13, a14,
        a15, a16, a17, a18, a19, a20,
        a21, a22, a23, a24
    );
    let point = Point { x: 1u8, y };
    let moved = Point {
        x: 2u8,
        ..point
    };
    let copy = Point {
        ..point_between(
            the_first_corner,
            the_second_corner
        )
    };
    let line = Line {
        from: Point { x, y },
        to: point
    };
    let lap = Lap {
        runner: second_runner_in_the_relay,
        seconds: finishing_time
            - starting_time,
        lane: lane_drawn_by_lot
    };
    announce(
        second_runner_in_the_relay,
        finishing_time - starting_time,
        lane_drawn_by_lot,
        wind_speed_at_the_start
    );
    Mapping::set(laps, runner, Lap {
        runner: second_runner_in_the_relay,
        seconds: finishing_time
            - starting_time,
        lane: lane_drawn_by_lot
    });
    laps.set(runner, Lap {
        runner,
        seconds,
    });
    compare(
        Lap {
            runner,
            seconds,
        },
        Lap {
            runner: rival,
            seconds,
        }
    );
}
