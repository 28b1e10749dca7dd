fn operators() {
    let flags = !ready && --a < b || c >> 2u8 & 1u8 ^ d | e != f % 2u8;
    let price: u64 = base_price_in_microcredits
        + distance_in_metres * rate_for_each_metre
        - loyalty_discount as u64
        + tip;
    let allowed = passenger_age >= minimum_age_for_travel && ticket_class == carriage_class
        || passenger_is_a_member_of_staff;
    let balanced = opening_balance_of_the_account + deposits_during_the_month
        == closing_balance + withdrawals_and_fees;
    let outside =
        !(distance_from_the_centre < inner_radius || distance_from_the_centre > outer_radius);
    let cell = board[row_of_the_piece * squares_in_a_row + column_of_the_piece];
    let same = corners == [
        north_west_corner,
        north_east_corner,
        south_west_corner,
        south_east_corner,
        centre_of_the_board
    ];
}

fn choices() {
    let small = a as u8 ? b : c;
    let fare: u64 = journey_starts_in_the_rush_hour
        ? tariff.fare_during_the_rush_hour
        : tariff.fare_at_all_other_times;
    let grade = marks >= threshold_for_gold ? Medal::GOLD
        : marks >= threshold_for_silver ? Medal::SILVER
        : marks >= pass_mark ? Medal::BRONZE
        : none;
    let size = grams < limit_for_a_letter ? Size::LETTER
        : (grams < limit_for_a_packet ? Size::PACKET
        : (grams < limit ? Size::BOX
        : none));
    if ready ? Point { x } == origin : done {}
}

fn chains() {
    let t = pair.0.1;
    let seats = reservations_by_train_and_date.get_or_use(
        Journey { train: train_number, date: travel_date },
        0u32
    );
    reservations.set(
        Journey { train: train_number, date: travel_date },
        seats_already_reserved + seats_wanted_by_this_party
    );
    let mixed = timetable
        .lines
        .unwrap()[line_number]
        .stops
        .unwrap()[stop_number]
        .departure
        .add_wrapped(delay)
        .rem(1440u32);
    let remote = Timetable@(operator_program, 'aleo')::departures.get(station);
    let fare = Tariff@(program_of_the_operator, network_of_the_operator)::fare(3u8);
    let hash = BHP256::hash_to_field(1u8.add(2u8));
    let bits = Serialize::to_bits::[[u8; 4], public u64, dyn record, (u8, u8), N + 1](value);
    let sized = Buffer::<N, 4> { bytes: zeros::[8]() };
}
