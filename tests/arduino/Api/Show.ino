// A second tab.

template <class Value> void show(Value value)
{
    Serial.println(value);
}

void on_press()
{
    pressed = true;
}
