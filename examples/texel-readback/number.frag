uniform uint number;

out uint picked;

void main() {
    picked = number;
}
