await fetch("/orders");
