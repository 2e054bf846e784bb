#pragma once

#include <QProgressBar>

namespace claylight {

class FractionBar : public QProgressBar {
public:
    FractionBar() { setRange(0, 1000); }

    /// Unlike setValue(), this does not paint at once, which in a window with OpenGL would redraw the whole of it.
    void setFraction(double fraction)
    {
        setUpdatesEnabled(false);
        setValue(int(fraction * maximum()));
        setUpdatesEnabled(true);
    }
};

}  // namespace claylight
