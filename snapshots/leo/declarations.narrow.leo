import seeds.aleo;

export const BEDS: u32 = 4u32;
const ROWS: u32 = 0x1F;

const GREETING_FOR_VISITORS: string =
    "welcome to the garden";

export struct Plot::[
    ROWS_IN_THE_PLOT: u32,
    PLANTS_IN_A_ROW: u32
] {
    soil: u8,

    plants: [[u8?; PLANTS_IN_A_ROW]; ROWS_IN_THE_PLOT]
}

struct Fallow {
}

struct Bed::[N: u32] {
    corners: (
        Coordinate, Coordinate,
        Coordinate, Coordinate
    )?,
}

export interface Watered: Planted
    + seeds.aleo::Sown
    + InspectedEveryWeek {
    mapping litres: address => u64;

    storage taps: [u8];

    fn water(
        public amount: u64
    ) -> public u64;
    view fn level() -> u64;
    record Can;
    record Hose {
        owner: address,
        ..
    }
}

interface Planted {
}

program garden.aleo: Watered {
    mapping harvest_by_gardener: GardenerAndSeason
        => HarvestSummary;
    storage open: bool;
    storage watering_history: (
        Timestamp, Litres, Gardener
    );

    record Pass {
        owner: address,
        public day: u32
    }

    @noupgrade
    constructor() {}

    @checksum(
        mapping = "council.aleo::approved",
        key = "true"
    )
    @test
    fn inspect() {}

    fn sow(
        public gardener: address,
        public bed: u32,
        private seed: seeds.aleo::Seed,
        depth: u8
    ) -> (public u32, Final) {
        return (bed, final {});
    }

    fn survey(
        pass: dyn record,
    ) -> public u8 {
        return 0u8;
    }

    fn corners() -> public (
        Coordinate, Coordinate,
        Coordinate, Coordinate
    ) {}

    fn rows(a: u8) -> (
        u8, u8, u8, u8, u8, u8, u8, u8,
        u8, u8, u8, u8, u8
    ) {}
}

@inline
export final fn finish::[N: u32](
    work: Final<Fn(u8) -> Final<Fn()> >,
    table: mapping u8 => u8
) {}

fn audit(
    bounds: [(
        Coordinate, Coordinate,
        Coordinate, Coordinate
    ); 2],
    by_bed: mapping (
        Coordinate, Coordinate,
        Coordinate
    ) => u8
) {}
