#pragma once

#include <QStringList>

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QPushButton;

namespace claylight {

// Controls with their accessible name and tooltip. None changes when a page is scrolled past it.

/// The choices are in the order of the enum that the box stands for.
QComboBox* choiceBox(const QString& name, const QString& toolTip, const QStringList& choices = {});
QCheckBox* checkBox(const QString& name, const QString& toolTip);
QPushButton* pushButton(const QString& name, const QString& toolTip);
/// For lengths and places at any scale: it shows significant digits, not decimals. The least value shows as
/// `leastText`.
QDoubleSpinBox* numberBox(const QString& name, const QString& toolTip, double least, const QString& leastText = {});

/// Emits nothing.
void showNumber(QDoubleSpinBox* box, double value);

}  // namespace claylight
