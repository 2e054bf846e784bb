#pragma once

#include "widgets/bake/BakePage.h"

#include <QDialog>

class QTabWidget;

namespace claylight {

/// The frame around the two pages and the lighting editor that they share. It is not modal, and narrow enough to lie
/// over a dock.
class BakeDialog : public QDialog {
    Q_OBJECT

public:
    BakeDialog(QWidget* lightingEditor, QWidget* parent);

    void setContents(BakePage page, QWidget* contents);
    void setPage(BakePage page);
    BakePage page() const;
    void setLightingShown(bool shown);
    /// Moves the dialog to the right edge of its parent, and makes it as tall as fits.
    void placeBesideSculpt();

Q_SIGNALS:
    /// The dialog was shown, hidden or turned to the other page.
    void showingChanged();

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QTabWidget* m_tabs;
    QWidget* m_lighting;
};

}  // namespace claylight
