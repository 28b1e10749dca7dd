const BOARD: [[u8; 3]; 3] = [
    [0u8, 1u8, 0u8],
    [1u8, 0u8, 1u8],
    [0u8, 1u8, 0u8]
];

program regatta.aleo {
    fn enter(
        public boat: field,
        crew: u8
    ) -> (Entry, Final) {
        let handicap_in_seconds: u64 =
            Mapping::get_or_use(
                handicaps_by_boat_and_class,
                boat,
                0u64
            );
        let time_allowed_for_the_course: u64 =
            ((length_of_the_course as u128)
                * (PACE as u128)
                / 1000u128) as u64;
        if crew
                >= least_crew_for_this_class_of_boat
            && crew
                <= most_crew_for_this_class_of_boat
            && open
        {
            assert(paid);
        }
        return (
            Entry {
                owner: self.signer,
                boat
            },
            final {
                entries.set(boat, crew);
                count.set(0u8, 1u8);
            }
        );
    }

    fn close(
        public race: field
    ) -> (
        regatta_results.aleo::FinishingOrder,
        regatta_results.aleo::Protests,
        Final
    ) {
        finishing_times_by_race_and_boat.set(
            RaceKey {
                race: race,
                boat: winning_boat
            },
            winning_time
        );
    }
}

struct Berth {
    pontoon: u8,
    finger: u8,

    paid: bool
}

fn allot(
    pontoon_number: u8,
    finger_number: u8
) -> field {
    let berth_for_the_week: Berth =
        Berth {
            pontoon: pontoon_number,
            finger: finger_number,
            paid: false
        };
    return BHP256::hash_to_field(Berth {
        pontoon: pontoon_number,
        finger: finger_number,
        paid: true
    });
}
