#pragma once

#include "app/Workbench.h"
#include "app/matcap/MatcapChooser.h"

#include <QMainWindow>

namespace claylight {

/// Lays the features out and connects the document to the viewport; the work is theirs.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(const LoadOptions& loadOptions = {});
    ~MainWindow() override;

    Workbench& workbench() { return m_workbench; }
    MatcapChooser& matcaps() { return *m_matcaps; }

protected:
    void closeEvent(QCloseEvent* event) override;

private:
    void connectViewport();
    void restoreLayout();
    void fitOnScreen();

    Workbench m_workbench{*this};
    MatcapChooser* m_matcaps = new MatcapChooser(m_workbench);
};

}  // namespace claylight
