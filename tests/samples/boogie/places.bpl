var lit: bool; // the lamp
var flashesPerMinute: int; // as on the chart, and
                           // in any weather
procedure Light(); modifies lit; ensures lit;
// ensures flashesPerMinute > 0;

implementation Light() {
    dusk: lit := true;
        // It burns until dawn.
    // The keeper sleeps.
    dawn: return;
}
