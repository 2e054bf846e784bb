#pragma once

#include <QString>

class QLabel;
class QWidget;

namespace claylight {

// Qt reads markup in labels, tooltips and message boxes, and "&" in menus. Users' text must pass through these.

QLabel* plainLabel(const QString& text = {}, QWidget* parent = nullptr);
/// A plain label that the theme dims.
QLabel* hintLabel(const QString& text = {});
/// For setToolTip and Qt::ToolTipRole. Keeps line breaks.
QString plainToolTip(const QString& text);
/// For actions, buttons and tabs.
QString plainMenuText(QString text);

/// The words of a menu entry, without its mnemonic and its dots.
QString menuTitle(QString text);
/// Makes a sentence of a warning, with a capital and a full stop. A file's name keeps its case.
QString asSentence(const QString& clause);

/// The number with separators between the thousands, even in the C locale.
QString groupedNumber(qulonglong number);

/// The length to four digits, and never with an exponent for the sizes that meshes have.
QString describeLength(float length);
/// Gives a control its accessible name and its tooltip.
void describeControl(QWidget* control, const QString& name, const QString& toolTip);

}  // namespace claylight
