axiom a + b * -c ** 2 - (d div 2) mod 3 / 1.5e-3 == - -1;
axiom x[8:0] ++ 0bv8 == x[16:8] ++ y &&
      (Empty(): Seq int) != s &&
      int(1e3) <= old(n) &&
      real(n) > 0.5;
axiom f == -0x1.8e3f24e8 ||
      f == - 0x1.0e0f24e8 ||
      f == 0NaN24e8 ||
      f == 0+oo24e8 ||
      f == 0-oo24e8 ||
      Mode(RNE) == "to \"even\"";
axiom !p ==> q ==> r <==> (r <== q <== p);
axiom s is Some && s->value->(count := 0) == m[1, 2 := 3][4, 5] && unit[:= 1][] == 1;
axiom Open(door) &&
      Unlocked(door, key) &&
      Holds(visitor, key) &&
      Invited(visitor, host) &&
      !Banned(visitor, building)
      ==> MayEnter(visitor, building) && Logged(visitor, door);
axiom Price(basket, catalogue) * Rate(customer, today) +
          Shipping(basket, address) -
          Discount(customer, basket) +
          Deposit(basket) >=
        Minimum(shop);
axiom Balance(after, account) ==
        Apply(
          Balance(before, account),
          Interest(account, year),
          Fees(account, year),
          Transfers(account, year),
          Rounding(bank)
        );
axiom Apply(
        Balance(before, account),
        Interest(account, year),
        Fees(account, year),
        Transfers(account, year),
        Rounding(bank)
      ) > 0;
axiom !(Overdrawn(account, today) || Frozen(account, today));
axiom defaults ==
        blank[Width := Pixels(640)]
          [Height := Pixels(480)]
          [Depth := Bits(24)]
          [Title := "untitled"]
          ->(dirty := false);
axiom renamed == record->(description := Join(prefix, record->description));
axiom Lookup(table[Hash(firstKey, seed), Hash(secondKey, seed)]): [Shelf, Colour, Revision,
        Transaction, Warehouse]int == empty;
axiom primes ==
        Table(
          2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83,
          89, 97, 101, 103, 107, 109
        );

function Grade(score: int): Letter
{
  if score >= 90 then Excellent()
  else if score >= 75 then Good()
  else if score >= 50 then Fair()
  else Poor()
}

function Fee(p: Parcel): int
{
  if p is Letter && p->grams <= 20 then 1
  else
    Base(p) +
    Surcharge(Weight(p), Volume(p), Distance(p->from, p->to)) +
    Insurance(Value(p)) +
    Handling(p)
}

function Positive(n: int): bool
{
  |{
    var b: bool;
  entry:
    b := n > 0;
    goto yes, no;
  yes:
    assume b;
    return true;
  no:
    assume !b;
    return {:default} false;
  }|
}
