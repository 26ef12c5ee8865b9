"""Trusses as CSV text, for tests."""

BARS = "x1,y1,x2,y2\n0,0,4.5,0\n4.5,0,2,1.5\n2,1.5,0,0\n"
TABLES = """joint,x,y,support
A,0,0,pin
B,4,0,roller
É,2,1.5,

bar,from,to
1,A,B
2,B,É
3,É,A

joint,fx,fy
É,0,-12
"""
